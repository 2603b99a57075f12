@import java.util.List
@import org.hoardlab.report.html.LiveStatus
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.TrialProgress
@param List<Metric> metrics
@param TrialProgress watched
@param LiveStatus status
!{var trial = watched.trial();}
<h2>${trial.label()} <span class="soft">${status.extentOf(trial)}</span></h2>
<div class="cards">
  @for(var metric : metrics)
    @template.parts.card(metric = metric, headline = Wording.figure(watched.figures().get(metric), metric), notes = @`
      <p class="soft">${trial.variant()}</p>
    `)
  @endfor
</div>
!{long devices = watched.figures().getOrDefault(Metric.DEVICES, 0.0).longValue();}
!{int drawn = watched.present().tracks().size();}
@if(drawn < devices)
  <p class="soft">The map shows ${drawn} of ${Wording.counted(devices, "device")}.</p>
@endif
