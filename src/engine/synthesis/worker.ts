// The entry of a worker thread.
import { workerData } from 'tinypool'
import '../../core/pipeline/all-stages'
import { joinMemory } from '../../core/runtime/memory'
import { runComputeTask } from './compute-task'

joinMemory((workerData as { memory: WebAssembly.Memory }).memory)

export default runComputeTask
