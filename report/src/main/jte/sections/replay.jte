@import org.hoardlab.report.html.MapData
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.Metric
@import org.hoardlab.report.model.TrialResult
@param TrialResult trial
!{long devices = trial.figures().getOrDefault(Metric.DEVICES, 0.0).longValue();}
!{double seconds = trial.figures().getOrDefault(Metric.DURATION, 0.0);}
!{int drawn = trial.replay().tracks().size();}
<device-map>
  <script type="application/json">$unsafe{MapData.json(MapData.of(trial.replay(), seconds))}</script>
  @template.parts.mapFrame()
  <div class="controls">
    <button>Play</button>
    <input type="range" max="1" step="any" value="0.5" aria-label="Scenario time">
    <output></output>
  </div>
  @if(drawn < devices)
    <p class="soft">A sample of ${drawn} of the ${Wording.counted(devices, "device")}.</p>
  @endif
</device-map>
