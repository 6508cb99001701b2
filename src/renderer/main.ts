import './base/ipc/no-eval'
import './base/styles/tokens.css'
import './base/styles/base.css'
import './base/styles/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { loadPreferences } from './base/ipc/preferences'
import SecondDisplay from './shell/display/SecondDisplay.vue'
import MainWindow from './shell/MainWindow.vue'
import { useMessages } from './state/messages'

await loadPreferences()
const app = createApp(location.hash === '#display' ? SecondDisplay : MainWindow).use(createPinia())

// Whatever no caller handles reaches the user, so an action may simply throw.
app.config.errorHandler = (error: unknown): void => useMessages().report(error)
window.addEventListener('unhandledrejection', (event: PromiseRejectionEvent): void => {
  event.preventDefault()
  useMessages().report(event.reason)
})
app.mount('#app')
