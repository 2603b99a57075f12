@import java.util.List
@import org.hoardlab.report.html.SweepFindings
@import org.hoardlab.report.model.Finding
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.VariantOutcome
@param List<List<VariantOutcome>> points
<section>
  <h2>The answer</h2>
  @if(points.stream().noneMatch(point -> Finding.of(Metric.ENERGY, point).isPresent()))
    <div class="cards">
      @for(var metric : List.of(Metric.HIT_RATIO, Metric.LOCAL_RATIO, Metric.LATENCY_MEAN, Metric.ENERGY, Metric.CELLULAR_BYTES))
        @template.cards.bestValue(metric, points.stream().flatMap(List::stream).toList())
      @endfor
    </div>
  @else
    !{var byMetric = SweepFindings.of(points);}
    <div class="cards">
      @for(var findings : byMetric)
        @if(points.size() == 1)
          @template.cards.winner(findings.all().get(0))
        @else
          @template.cards.mostWins(findings)
        @endif
      @endfor
    </div>
    @if(points.size() > 1)
      @template.tables.winners(points, byMetric.stream().map(SweepFindings::metric).toList())
    @endif
  @endif
</section>
