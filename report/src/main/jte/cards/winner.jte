<%-- For variants at one point. --%>
@import org.hoardlab.report.model.Finding
@param Finding finding
@if(finding.objection().isPresent())
  @template.cards.noVerdict(finding.metric(), finding.objection().get())
@else
  !{String lead = finding.best().variant() + (finding.sure() ? " wins" : " leads");}
  !{String headline = finding.tied() ? "A tie" : finding.withinNoise() ? "No clear winner" : lead;}
  @template.parts.card(metric = finding.metric(), headline = headline, notes = @`
    <p>${finding.claim()}</p>
    @if(finding.againstFirst().isPresent())
      <p>${finding.againstFirst().get()}</p>
    @endif
    <p class="soft">${finding.amounts()}</p>
    @if(!finding.tied())
      <p class="soft">${finding.certainty()}</p>
    @endif
    @for(String remark : finding.remarks())
      <p class="caveat">${remark}</p>
    @endfor
  `)
@endif
