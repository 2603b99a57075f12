@import java.util.List
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Finding
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.VariantOutcome
@import org.hoardlab.report.model.Verdict
@param List<List<VariantOutcome>> points
@param List<Metric> metrics
!{int maxRows = 500;}
@template.parts.table(cssClass = "words", corner = "At", headings = metrics.stream().map(Metric::label).toList(), rows = @`
  @for(var point : points.stream().limit(maxRows).toList())
    <tr>
      <th>@template.parts.dotted(point.get(0).point())</th>
      @for(var metric : metrics)
        !{var finding = Finding.of(metric, point).orElse(null);}
        @if(finding == null)
          <td>${Wording.typeset(Finding.whyNone(metric, point).map(why -> "no verdict, as " + why).orElse(Wording.ABSENT))}</td>
        @else
          !{var brief = finding.brief();}
          <td title="${brief.evidence()}">
            @if(finding.objection().isEmpty())
              <strong>${Wording.typeset(Verdict.of(metric, List.of(point)).orElseThrow().headline())}</strong><br>
            @endif
            ${Wording.typeset(brief.claim())}
          </td>
        @endif
      @endfor
    </tr>
  @endfor
`)
@if(points.size() > maxRows)
  <p class="soft">Only the first ${maxRows} points are listed.</p>
@endif
