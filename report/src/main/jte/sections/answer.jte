@import gg.jte.Content
@import java.util.List
@import org.hoardlab.report.html.FigureTables
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.VariantOutcome
@import org.hoardlab.report.model.Verdict
@param List<List<VariantOutcome>> points
@param String contender
!{var outcomes = points.stream().flatMap(List::stream).toList();}
!{var verdicts = Verdict.all(points);}
!{var metrics = verdicts.stream().map(Verdict::metric).toList();}
!{var needForSeeds = Verdict.needForSeeds(verdicts);}
!{Content energy = @`@template.parts.energyShares(outcomes)`;}
<section>
  <h2>The answer</h2>
  @if(verdicts.isEmpty())
    <div class="cards">
      @for(var metric : FigureTables.headline(outcomes))
        @template.cards.bestValue(metric, outcomes, metric.equals(Metric.ENERGY) ? energy : null)
      @endfor
    </div>
  @elseif(needForSeeds.isPresent())
    <p>${needForSeeds.get()}</p>
    @template.tables.figures(contender, FigureTables.costColumns(outcomes), outcomes)
    ${energy}
  @else
    <div class="cards verdicts">
      @for(var verdict : verdicts)
        @template.cards.verdict(verdict, verdict.metric().equals(Metric.ENERGY) ? energy : null)
      @endfor
    </div>
    @if(points.size() > Verdict.MAX_LISTED_POINTS)
      @template.tables.winners(points, metrics)
    @endif
    <p class="soft">
      One beats another where their 95% interval, paired by seed, leaves out zero and they differ by 0.1% or more; each pair is tested on its own.
      ${" "}A winner is beaten nowhere. The baseline is “${outcomes.get(0).variant()}”, which comes first.
    </p>
  @endif
</section>
