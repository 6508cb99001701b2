// Opens the built application on the files named.
import { openApplication } from './setup/electron.mjs'
import { main } from './setup/run.mjs'

await main(() => openApplication(process.argv.slice(2), process.cwd()))
