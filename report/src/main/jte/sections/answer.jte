@import java.util.List
@import org.hoardlab.report.html.FigureTables
@import org.hoardlab.report.html.SweepFindings
@import org.hoardlab.report.model.Finding
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.VariantOutcome
@param List<List<VariantOutcome>> points
<section>
  <h2>The answer</h2>
  @if(points.stream().noneMatch(point -> Finding.of(Metric.ENERGY, point).isPresent()))
    !{var outcomes = points.stream().flatMap(List::stream).toList();}
    <div class="cards">
      @for(var metric : FigureTables.headline(outcomes))
        @template.cards.bestValue(metric, outcomes)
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
