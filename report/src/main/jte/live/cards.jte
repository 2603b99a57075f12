@import java.util.List
@import java.util.Map
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Metric
@param List<Metric> metrics
@param Map<Metric, Double> values
<div class="cards">
  @for(var metric : metrics)
    @template.parts.card(metric = metric, headline = Wording.figure(values.get(metric), metric))
  @endfor
</div>
