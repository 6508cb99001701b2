import { app, Menu, nativeTheme, type Event } from 'electron'
import { resolve } from 'node:path'
import { Application, type Launch } from './application'
import { log } from './log'
import { registerPageScheme } from './page-protocol'

function launchFromArguments(): Launch {
  const words = process.argv.slice(1)
  const paths = words.filter((word: string): boolean => !word.startsWith('-'))
  // Unpackaged, the first path is the application's own folder.
  if (process.defaultApp) paths.shift()
  return { paths: paths.map((path: string): string => resolve(path)), sample: words.includes('--sample') }
}

const launch = launchFromArguments()
let application: Application | undefined

registerPageScheme()
Menu.setApplicationMenu(null)
// Lets WebGL run in software where there is no graphics card. The only page is our own.
app.commandLine.appendSwitch('enable-unsafe-swiftshader')
app.disableDomainBlockingFor3DAPIs()

app.on('open-file', (event: Event, path: string): void => {
  event.preventDefault()
  if (application) application.open(path)
  else launch.paths.push(path)
})
app.on('window-all-closed', (): void => app.quit())

void app.whenReady().then((): void => {
  nativeTheme.themeSource = 'dark'
  application = new Application(launch)
  log.info(
    `Stereoloom ${app.getVersion()} on Electron ${process.versions.electron}, ${process.platform} ${process.arch}`,
  )
})
