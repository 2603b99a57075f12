@import java.util.List
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.RunDescription
@import org.hoardlab.report.model.VariantOutcome
@param RunDescription run
@param List<VariantOutcome> outcomes
<details>
  <summary>Every figure</summary>
  @template.parts.table(corner = "Figure", headings = outcomes.stream().map(VariantOutcome::variant).toList(), rows = @`
    @for(var metric : run.metrics())
      @if(VariantOutcome.anyHas(metric, outcomes))
        <tr>
          <th>${metric.label()}</th>
          @for(var outcome : outcomes)
            <td>${Wording.figure(outcome, metric)}</td>
          @endfor
        </tr>
      @endif
    @endfor
  `)
</details>
