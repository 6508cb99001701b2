import ParallaxHeader from '../features/budget/ParallaxHeader.vue'
import ParallaxLane from '../features/budget/ParallaxLane.vue'
import FlickerHeader from '../features/flicker/FlickerHeader.vue'
import FlickerLane from '../features/flicker/FlickerLane.vue'
import ReviewHeader from '../features/review/ReviewHeader.vue'
import ReviewLane from '../features/review/ReviewLane.vue'
import FilmstripLane from '../features/timeline/FilmstripLane.vue'
import type { Lane } from '../features/timeline/lane'

export const lanes: readonly Lane[] = [
  { label: 'Picture', component: FilmstripLane, height: 44 },
  { label: 'Parallax', component: ParallaxLane, header: ParallaxHeader, height: 54 },
  { label: 'To check', component: ReviewLane, header: ReviewHeader, height: 26 },
  { label: 'Flicker', component: FlickerLane, header: FlickerHeader, height: 84 },
]
