@import java.time.Duration
@import org.hoardlab.report.html.Replays
@import org.hoardlab.report.html.Wording
@import org.hoardlab.report.model.LatencyPart
@import org.hoardlab.report.model.MetricUnit
@import org.hoardlab.report.model.SlowestViews
@param Replays replays
@if(!replays.slowest().isEmpty())
  <section>
    <h2>Slowest views</h2>
    <p class="soft">
      Each variant's slowest page views that loaded, of all seeds and sweep points: at most ${SlowestViews.MOST_OF_A_VARIANT} each,
      ${" "}and ${SlowestViews.MOST} in all. Each leads to its moment in the replay.
    </p>
    @for(var variant : replays.slowest().entrySet())
      <h3>${variant.getKey()}</h3>
      <ol class="slow-views">
        @for(var listed : variant.getValue())
          !{var view = listed.slow().view();}
          !{var latency = view.latency();}
          <li>
            <div>
              <button data-trial="${replays.trialIndex(listed)}" data-timeline="${replays.timelineIndex(listed)}" data-time="${view.time()}" data-latency="${latency.millis()}">
                <strong>${MetricUnit.MILLISECONDS.format(latency.millis())}</strong>
                ${" for "}${listed.slow().timeline().device()} at ${Wording.clock(Duration.ofMillis(view.time()))} in ${listed.trial().trial().label()}
              </button>
              <p class="soft">
                ${view.url()} · ${Replays.sourceOf(view)} · ${MetricUnit.BYTES.format(view.bytes())}
                @if(view.joining() > 0) · yet to join a station for ${MetricUnit.MILLISECONDS.format(view.joining())}@endif
                @if(!listed.trial().valid()) · the trial is not valid@endif
              </p>
            </div>
            <div>
              <div class="split" style="width: ${Math.round(100 * latency.millis() / replays.longestMillis())}%">
                @for(LatencyPart part : latency.parts())
                  <i style="flex: ${Math.round(1e3 * latency.millis(part))}; background: ${part.colour()}"></i>
                @endfor
              </div>
              <p>
                @for(LatencyPart part : latency.parts())
                  <span><i class="swatch" style="background: ${part.colour()}"></i>${part.label()} ${MetricUnit.MILLISECONDS.format(latency.millis(part))}</span>${" "}
                @endfor
              </p>
            </div>
          </li>
        @endfor
      </ol>
    @endfor
    <details>
      <summary>What the parts of a view's time mean</summary>
      <dl class="parts">
        @for(LatencyPart part : LatencyPart.values())
          <dt><i class="swatch" style="background: ${part.colour()}"></i>${part.label()}</dt>
          <dd>${part.meaning()}</dd>
        @endfor
        <dt>Joining</dt>
        <dd>No view waits for a join: until its device has joined a station in range, it goes by cellular or fails. So that time is given beside the parts.</dd>
      </dl>
    </details>
  </section>
@endif
