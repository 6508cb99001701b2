// The entry of a worker thread.
import { Tinypool } from 'tinypool'
import '../../core/pipeline/all-stages'
import { joinMemory } from '../../core/runtime/memory'
import { runComputeTask } from './compute-task'

joinMemory((Tinypool.workerData as { memory: WebAssembly.Memory }).memory)

export default runComputeTask
