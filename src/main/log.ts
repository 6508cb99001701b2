import { app } from 'electron'
import logger from 'electron-log/main'
import { join } from 'node:path'

export const logPath = (): string => join(app.getPath('userData'), 'logs/stereoloom.log')

logger.transports.file.resolvePathFn = logPath
logger.transports.console.level = 'warn'
logger.errorHandler.startCatching({ showDialog: false })

export const log = logger
