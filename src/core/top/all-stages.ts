// Workers import this, so that every stage with a `compute` is registered on their thread.
import '../depth/sources/registry'
import '../fill/fillers/registry'
import '../edit/registry'
import '../graph/shots/cut-stage'
import '../analysis/budget/measure'
import './sample/sample-stage'
import '../output/layout/layout-stage'
import '../analysis/metrics/score-stage'
