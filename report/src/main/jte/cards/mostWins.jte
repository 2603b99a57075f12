<%-- For variants over a sweep. --%>
@import org.hoardlab.report.html.SweepFindings
@import org.hoardlab.report.html.Wording
@param SweepFindings findings
!{var verdicts = findings.verdicts();}
!{long undecided = verdicts.stream().filter(it -> it.tied() || it.withinNoise()).count();}
!{int points = findings.all().size();}
@if(verdicts.isEmpty())
  @template.cards.noVerdict(findings.metric(), "the table explains for each point")
@else
  @template.parts.card(metric = findings.metric(), headline = findings.headline(), notes = @`
    @for(var wins : findings.wins().entrySet())
      <p>${wins.getKey()} at ${wins.getValue()} of ${Wording.counted(points, "point")}</p>
    @endfor
    @if(undecided > 0)
      <p class="soft">tied or not significant at ${Wording.counted(undecided, "point")}</p>
    @endif
    @if(verdicts.size() < points)
      <p class="caveat">no verdict at ${Wording.counted(points - verdicts.size(), "point")}</p>
    @endif
    @if(verdicts.stream().noneMatch(it -> it.sure() || it.withinNoise()))
      <p class="soft">${verdicts.get(0).certainty()}</p>
    @endif
  `)
@endif
