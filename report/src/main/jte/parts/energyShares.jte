@import java.util.List
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.EnergyShares
@import org.hoardlab.report.model.VariantOutcome
@param List<VariantOutcome> outcomes
!{var shares = EnergyShares.of(outcomes);}
@if(!shares.lines().isEmpty())
  <div class="shares">
    <h4>${shares.heading()}</h4>
    @for(String line : shares.lines())
      <p>${Wording.typeset(line)}</p>
    @endfor
  </div>
@endif
