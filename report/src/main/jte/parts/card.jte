@import gg.jte.Content
@import org.hoardlab.report.model.Metric
@param Metric metric
@param String headline
@param Content notes = null
<div class="card">
  <h3>${metric.label()}</h3>
  <p class="headline">${headline}</p>
  ${notes}
</div>
