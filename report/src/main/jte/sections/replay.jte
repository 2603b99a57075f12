<%-- replay.js finds the elements by their data-part. --%>
@import org.hoardlab.report.html.Replays
@param Replays replays
@template.sections.slowest(replays)
@if(!replays.labels().isEmpty())
  <section>
    <h2>Map and timelines</h2>
    @if(replays.lacksDiagnosis())
      <p class="soft">
        Results of release 0.2.0 or earlier have only the walks and the sources of views. They lack the slowest views,
        ${" "}links, radio states, hoards, loads and the places of failed and cellular views. A new run has them.
      </p>
    @endif
    <device-map>
      <script type="application/json">$unsafe{replays.json()}</script>
      <p class="soft">
        Click a device, or choose it by name. Devices at one spot are drawn side by side. The map's squares count the
        ${" "}views of all devices in the whole trial. To stay small, the page replays a sample of the devices in at most
        ${" "}six trials of the first seed, and the devices with the slowest views; hatching marks what it has not recorded.
      </p>
      <div class="pickers">
        <label>Trial <select data-part="trial" aria-label="Trial to replay" autocomplete="off">
          @for(String label : replays.labels())
            <option>${label}</option>
          @endfor
        </select></label>
        <label>Device <select data-part="device" aria-label="Device" autocomplete="off"></select></label>
        <label>Timeline spans <select data-part="span" aria-label="Timeline spans" autocomplete="off">
          <option value="Infinity">the whole trial</option>
          <option value="3600">1 h</option>
          <option value="600">10 min</option>
          <option value="120">2 min</option>
          <option value="30">30 s</option>
          <option value="10">10 s</option>
          <option value="2">2 s</option>
        </select></label>
      </div>
      <div class="stage" data-part="stage">
        <div>
          @template.parts.mapFrame()
          <div class="layers">
            <label data-part="cellular"><input type="checkbox" checked autocomplete="off"> Where views went by cellular</label>
            <label data-part="failed"><input type="checkbox" checked autocomplete="off"> Where views failed</label>
          </div>
          <p class="soft" data-part="sample"></p>
        </div>
        <div class="controls">
          <button data-part="play">Play</button>
          <select data-part="speed" aria-label="Speed of the replay" autocomplete="off">
            @for(String speed : new String[] {"0.1", "1", "10", "60", "600", "3600"})
              <option value="${speed}">${speed}×</option>
            @endfor
          </select>
          <button data-part="back" aria-label="Step back" title="Back by one second of the replay">‹ Step</button>
          <button data-part="forward" aria-label="Step forward" title="Forward by one second of the replay">Step ›</button>
          <button data-part="previous" aria-label="Previous event" title="To the device's previous view or flow">‹ Event</button>
          <button data-part="next" aria-label="Next event" title="To the device's next view or flow">Event ›</button>
          <input data-part="slider" type="range" max="1" step="any" aria-label="Scenario time">
          <output data-part="clock" aria-live="off"></output>
        </div>
        <div>
          <h3 data-part="heading"></h3>
          <div data-part="lanes"></div>
          <div class="axis" data-part="axis"><span></span><span></span><span></span></div>
          <div>
            <h3>Load of stations and cells</h3>
            <p class="soft" data-part="loadNote"></p>
            <div class="loads" data-part="loads" role="group" aria-label="Loads" tabindex="0"></div>
          </div>
        </div>
      </div>
    </device-map>
  </section>
@endif
