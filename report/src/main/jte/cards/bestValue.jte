<%-- For a run with one variant: the figure itself, or its best over the sweep. --%>
@import gg.jte.Content
@import java.util.Comparator
@import java.util.List
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Finding
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.VariantOutcome
@param Metric metric
@param List<VariantOutcome> outcomes
@param Content more = null
!{var finding = Finding.of(metric, outcomes);}
!{var objection = finding.flatMap(Finding::objection);}
!{var having = outcomes.stream().filter(it -> it.estimate(metric).isPresent()).toList();}
!{var best = finding.map(Finding::best).or(() -> having.stream().max(Comparator.comparing(VariantOutcome::hasCompleteTrial))).orElse(null);}
@if(finding.filter(Finding::restsOnOneSeed).isPresent())
  @template.parts.card(metric = metric, headline = Wording.range(having, metric), notes = @`
    <p class="soft">With one seed no point is named the best. For more seeds, run with --set repeat=5.</p>
    ${more}
  `)
@elseif(objection.isPresent())
  @template.parts.card(metric = metric, headline = Wording.range(having, metric), notes = @`
    <p class="caveat">No point is named the best, as ${Wording.typeset(objection.get())}</p>
    ${more}
  `)
@elseif(best == null)
  @template.parts.card(metric = metric, headline = Wording.ABSENT)
@else
  !{String where = Wording.typeset(best.quotedName());}
  @template.parts.card(metric = metric, headline = Wording.figure(best, metric), notes = @`
    @if(!best.hasCompleteTrial())
      <p class="caveat">so far, with ${where}, which was cut short</p>
    @elseif(!best.valid())
      <p class="caveat">with ${where}, which is not valid</p>
    @elseif(outcomes.size() > 1)
      <p class="soft">${outcomes.stream().allMatch(VariantOutcome::complete) ? "at best" : "the best so far"}, with ${where}</p>
      @if(finding.isPresent() && !finding.get().bestBeatsAll())
        <p class="soft">not every other point is clearly worse</p>
      @endif
    @endif
    ${more}
  `)
@endif
