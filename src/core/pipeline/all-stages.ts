// Workers import this, so that every stage with a `compute` is registered on their thread.
import '../depth/sources/registry'
import '../fillers/registry'
import '../edits/registry'
import './cut-stage'
import '../budget/measure'
import '../sample/sample-stage'
import '../layout/layout-stage'
import '../metrics/score-stage'
