<script setup lang="ts">
import { counted, rateText } from '../../base/format'
import AssumptionList from '../../shared/fields/AssumptionList.vue'
import { useClip } from '../../state/clip'

const clip = useClip()
</script>

<template>
  <template v-if="clip.info">
    <dl>
      <dt>Size</dt>
      <dd>{{ clip.info.width }} × {{ clip.info.height }}</dd>
      <template v-if="!clip.isStill">
        <dt>Length</dt>
        <dd>{{ counted(clip.frameCount, 'frame') }}</dd>
        <dt>Rate</dt>
        <dd>{{ rateText(clip.framesPerSecond) }}</dd>
        <dt>Sound</dt>
        <dd>{{ clip.info.hasSound ? 'Yes' : 'None' }}</dd>
      </template>
    </dl>
    <AssumptionList :assumptions="clip.info.assumptions" />
  </template>
  <p v-else class="note">Not open yet.</p>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 56px 1fr;
  gap: 2px 8px;
}
dt {
  color: var(--text-muted);
}
</style>
