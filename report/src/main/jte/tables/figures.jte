@import java.util.List
@import org.hoardlab.report.html.FigureTables
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.VariantOutcome
@param String corner
@param List<Metric> metrics
@param List<VariantOutcome> outcomes
@template.parts.table(corner = corner, headings = metrics.stream().map(Metric::label).toList(), rows = @`
  @for(var outcome : outcomes.stream().limit(FigureTables.MAX_ROWS).toList())
    <tr>
      <th>@template.parts.dotted(outcome.name())${outcome.complete() ? "" : " (incomplete)"}${outcome.valid() ? "" : " (not valid)"}</th>
      @for(var metric : metrics)
        <td>${Wording.figure(outcome, metric)}</td>
      @endfor
    </tr>
  @endfor
`)
@if(outcomes.size() > FigureTables.MAX_ROWS)
  <p class="soft">The first ${FigureTables.MAX_ROWS} rows; summary.json has them all.</p>
@endif
