@import java.util.List
@import java.util.stream.Collectors
@import java.util.stream.Stream
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Finding
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.VariantOutcome
@param List<List<VariantOutcome>> points
@param List<Metric> metrics
!{int maxRows = 500;}
@template.parts.table(cssClass = "words", corner = "Lowest at", headings = metrics.stream().map(Metric::label).toList(), rows = @`
  @for(var point : points.stream().limit(maxRows).toList())
    <tr>
      <th>${point.get(0).point()}</th>
      @for(var metric : metrics)
        !{var finding = Finding.of(metric, point).orElse(null);}
        @if(finding == null)
          <td>${Wording.ABSENT}</td>
        @elseif(finding.objection().isPresent())
          <td>no verdict, as ${finding.objection().get()}</td>
        @else
          !{String tooltip = Stream.concat(Stream.of(finding.certainty()), finding.remarks().stream()).collect(Collectors.joining("; "));}
          <td class="${finding.sure() ? "sure" : ""}" title="${tooltip}">${finding.claim()}</td>
        @endif
      @endfor
    </tr>
  @endfor
`)
<p class="soft">
  Bold: ahead of the runner-up with 95% confidence, paired by seed, each cell tested on its own.
  @if(points.size() > maxRows) Only the first ${maxRows} points are listed.@endif
</p>
