<%-- For a run with one variant: the figure itself, or its best over the sweep. --%>
@import java.util.Comparator
@import java.util.List
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Finding
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.VariantOutcome
@param Metric metric
@param List<VariantOutcome> outcomes
!{var finding = Finding.of(metric, outcomes);}
!{var objection = finding.flatMap(Finding::objection);}
!{var having = outcomes.stream().filter(it -> it.estimate(metric).isPresent());}
!{var best = finding.map(Finding::best).or(() -> having.max(Comparator.comparing(VariantOutcome::hasCompleteTrial))).orElse(null);}
@if(objection.isPresent())
  @template.cards.noVerdict(metric, objection.get())
@elseif(best == null)
  @template.parts.card(metric = metric, headline = Wording.ABSENT)
@else
  !{String where = best.point().isEmpty() ? best.variant() : best.point();}
  @template.parts.card(metric = metric, headline = Wording.figure(best, metric), notes = @`
    @if(!best.hasCompleteTrial())
      <p class="caveat">so far, with ${where}, which was cut short</p>
    @elseif(!best.valid())
      <p class="caveat">with ${where}, which is not valid</p>
    @elseif(outcomes.size() > 1)
      <p class="soft">${outcomes.stream().allMatch(VariantOutcome::complete) ? "at best" : "the best so far"}, with ${where}</p>
    @endif
  `)
@endif
