import './ipc/no-eval'
import './styles/tokens.css'
import './styles/base.css'
import './styles/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import SecondDisplay from './display/SecondDisplay.vue'
import { loadPreferences } from './ipc/preferences'
import MainWindow from './shell/MainWindow.vue'
import { useMessages } from './stores/messages'

await loadPreferences()
const app = createApp(location.hash === '#display' ? SecondDisplay : MainWindow).use(createPinia())

// Whatever no caller handles reaches the user, so an action may simply throw.
app.config.errorHandler = (error: unknown): void => useMessages().report(error)
window.addEventListener('unhandledrejection', (event: PromiseRejectionEvent): void => {
  event.preventDefault()
  useMessages().report(event.reason)
})
app.mount('#app')
