@import java.util.List
@import org.hoardlab.report.html.FigureTables
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Comparison
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.RunDescription
@import org.hoardlab.report.model.VariantOutcome
@param RunDescription run
@param List<VariantOutcome> point
!{var first = point.get(0);}
!{var metrics = FigureTables.differenceColumns(run, point);}
<h3>Differences from ${first.variant()}</h3>
@template.parts.table(corner = "Variant", headings = metrics.stream().map(Metric::label).toList(), rows = @`
  @for(var outcome : FigureTables.fitting(point).stream().skip(1).toList())
    <tr>
      <th>${outcome.variant()}</th>
      @for(var metric : metrics)
        !{var comparison = new Comparison(metric, first, outcome);}
        @if(FigureTables.objection(comparison).isPresent())
          <td>no verdict</td>
        @else
          <td class="${comparison.significant() ? "sure" : ""}">
            ${comparison.difference().map(it -> Wording.signed(it, metric)).orElse(Wording.ABSENT)}
          </td>
        @endif
      @endfor
    </tr>
  @endfor
`)
<p class="soft">Paired by seed, ± the 95% confidence interval; bold where it leaves out zero.</p>
@for(String why : FigureTables.objections(metrics, point))
  <p class="caveat">No verdict, as ${why}.</p>
@endfor
