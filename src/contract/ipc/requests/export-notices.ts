import { z } from 'zod'
import { defineRequest } from '../engine'
import { exportSettingsSchema } from '../export'

/** What an export would lose or change, one sentence each. It fails if the export would be refused. */
export const exportNoticesRequest = defineRequest('export-notices', exportSettingsSchema, z.array(z.string()))
