@import gg.jte.Content
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Verdict
@param Verdict verdict
@param Content more = null
@template.parts.card(metric = verdict.metric(), headline = Wording.typeset(verdict.headline()), notes = @`
  @for(var statement : verdict.statements())
    <p class="claim">${Wording.typeset(statement.claim())}</p>
    @if(!statement.evidence().isEmpty())
      <p class="soft">${statement.evidence()}</p>
    @endif
  @endfor
  @for(String caveat : verdict.caveats())
    <p class="caveat">${Wording.typeset(caveat)}</p>
  @endfor
  ${more}
`)
