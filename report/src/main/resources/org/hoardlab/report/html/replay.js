/** Unless another speed is chosen, a replay takes at most about this many seconds. */
const REPLAY_SECONDS = 60;

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** The replay of sections/replay.jte, with its data from Replays.java. */
customElements.define("device-map", class extends HTMLElement {
  connectedCallback() {
    this.data = JSON.parse(this.querySelector("script").textContent);
    this.ui = Object.fromEntries([...this.querySelectorAll("[data-part]")].map((element) => [element.dataset.part, element]));
    const { ui } = this;
    const drawing = this.querySelector(".drawing");
    const on = (element, type, listener) => element.addEventListener(type, listener);
    on(ui.trial, "change", () => this.openTrial(ui.trial.selectedIndex));
    on(ui.device, "change", () => this.choose(ui.device.value));
    on(ui.span, "change", () => this.reframe());
    on(ui.slider, "input", () => this.seek(ui.slider.valueAsNumber * this.trial.seconds));
    on(ui.play, "click", () => (this.animation ? this.pause() : this.play()));
    on(ui.back, "click", () => this.stopAt(this.time - ui.speed.value));
    on(ui.forward, "click", () => this.stopAt(this.time + Number(ui.speed.value)));
    on(ui.previous, "click", () => this.stopAt(this.eventTimes.findLast((time) => time < this.time) ?? this.time));
    on(ui.next, "click", () => this.stopAt(this.eventTimes.find((time) => time > this.time) ?? this.time));
    on(drawing, "click", (event) => this.choose(this.map.deviceAt(event) ?? this.track?.device));
    on(this, "click", ({ target, clientX }) => {
      const lane = target.closest(".lane svg")?.getBoundingClientRect();
      if (lane) this.stopAt(this.start + ((clientX - lane.left) / lane.width) * (this.end - this.start));
    });
    for (const button of document.querySelectorAll(".slow-views button")) {
      on(button, "click", () => this.openView(button.dataset));
    }
    on(window, "resize", () => {
      if (drawing.clientWidth === this.map.width) return;
      this.drawMap();
      this.seek(this.time);
    });
    this.openTrial(0);
  }

  /** Keeps the device and the time where it can, so that two variants are easy to compare. */
  openTrial(index) {
    const { ui } = this;
    const trial = this.data.trials[index];
    if (trial.seconds !== this.trial?.seconds) {
      ui.speed.value = [...ui.speed.options].map(({ value }) => value).find((speed, i, all) =>
        speed >= 1 && (trial.seconds / speed <= REPLAY_SECONDS || i === all.length - 1));
    }
    this.trial = trial;
    this.time ??= trial.seconds / 2;
    ui.trial.selectedIndex = index;
    const names = [...new Set([...trial.tracks, ...trial.timelines].map(({ device }) => device))].sort(byName);
    const timed = new Set(trial.timelines.map(({ device }) => device));
    ui.device.replaceChildren(...names.map((name) => new Option(name + (timed.has(name) || !trial.loads ? "" : " (map only)"), name)));
    ui.sample.textContent = names.length < trial.devices || (trial.loads && timed.size < names.length)
      ? `This replay has ${names.length} of the ${trial.devices.toLocaleString("en")} devices, and the timelines of ${timed.size}.` : "";
    const { step, links = [], total: all } = trial.loads ?? {};
    ui.loads.parentElement.hidden = links.length === 0;
    ui.loadNote.textContent = `Means over ${step / 60} min, busiest first${links.length < all ? `; ${links.length} of ${all} links` : ""}. A lane's height is 100%.`;
    ui.cellular.hidden = !trial.misses?.squares.some((square) => square[2] > 0);
    ui.failed.hidden = !trial.misses?.squares.some((square) => square[3] > 0);
    this.loads = new Lanes(ui.loads, links.length > 0 ? loadLanes(trial.loads, trial.seconds) : []);
    const before = this.track?.device;
    this.track = undefined;
    this.drawMap();
    this.choose(names.includes(before) ? before : names.find((name) => timed.has(name)) ?? names[0]);
  }

  /** Goes to the click of a slow view, with a few times its latency in sight. */
  openView({ trial, timeline, time, latency }) {
    const { ui } = this;
    this.pause();
    this.time = time / 1000;
    ui.span.value = [...ui.span.options].map(({ value }) => value).findLast((span) => span >= (2.5 * latency) / 1000);
    this.openTrial(Number(trial));
    this.choose(this.trial.timelines[timeline].device, this.trial.timelines[timeline]);
    ui.device.focus({ preventScroll: true });
    ui.stage.scrollIntoView();
  }

  drawMap() {
    const { map, tracks, timelines, misses } = this.trial;
    const replay = { map: this.data.maps[map], tracks: [...tracks, ...timelines.map(trackOf)] };
    this.map = new DeviceMap(this.querySelector(".drawing"), { replay, sources: this.data.sources, misses }, true);
    if (this.track) this.map.choose(this.track);
  }

  /** Of a long timeline there may be several excerpts, and the one for the present is preferred. */
  timelineOf(device) {
    const own = this.trial.timelines.filter((it) => it.device === device);
    return own.find(({ from, until }) => from <= 1000 * this.time && 1000 * this.time <= until) ?? own[0];
  }

  choose(device, timeline = this.timelineOf(device)) {
    const { ui, trial } = this;
    const sampled = trial.tracks.find((track) => track.device === device);
    // A device that is included only for its slow views is on the map only while its timeline has data.
    const others = new Map([...trial.timelines, ...(timeline ? [timeline] : [])].map((it) => [it.device, it]));
    trial.tracks.forEach((track) => others.delete(track.device));
    this.others = [...others.values()].map((it) => ({ ...trackOf(it), until: it.until / 1000 + 0.001 }));
    this.track = sampled ?? (timeline && trackOf(timeline));
    this.eventTimes = timeline
      ? [...timeline.views, ...timeline.flows].map(([time]) => time / 1000).sort((a, b) => a - b)
      : (sampled?.views ?? []).filter((_, i) => i % 2 === 0);
    this.lanes = new Lanes(ui.lanes, this.track ? deviceLanes(this.track, timeline, this.data) : []);
    if (this.track) this.map.choose(this.track);
    ui.device.value = device;
    ui.heading.textContent = this.track ? `Timeline of ${device}` : "";
    this.reframe();
  }

  reframe() {
    this.start = undefined;
    this.seek(this.time);
  }

  stopAt(time) {
    this.pause();
    this.seek(time);
  }

  seek(wanted) {
    const { ui, trial: { seconds, tracks } } = this;
    const time = (this.time = Math.max(0, Math.min(seconds, wanted)));
    if (!(this.start <= time && time <= this.end)) {
      const span = Math.min(seconds, ui.span.value) || 1;
      this.start = Math.max(0, Math.min(time - span / 4, seconds - span));
      this.end = this.start + span;
      for (const lanes of [this.lanes, this.loads]) lanes.frame(this.start, this.end);
      [...ui.axis.children].forEach((tick, i) => (tick.textContent = preciseClock(this.start + (i * span) / 2, span < 60)));
    }
    this.map.show([...tracks, ...this.others.filter(({ until }) => time <= until)], time);
    for (const lanes of [this.lanes, this.loads]) lanes.show(time);
    ui.slider.valueAsNumber = time / seconds || 0;
    ui.clock.textContent = `${preciseClock(time, true)} of ${clock(seconds)}`;
    ui.slider.setAttribute("aria-valuetext", ui.clock.textContent);
  }

  play() {
    if (this.time >= this.trial.seconds) this.seek(0);
    this.ui.play.textContent = "Pause";
    let before;
    const step = (now) => {
      this.seek(this.time + ((now - (before ?? now)) / 1000) * this.ui.speed.value);
      before = now;
      if (this.time < this.trial.seconds) this.animation = requestAnimationFrame(step);
      else this.pause();
    };
    this.animation = requestAnimationFrame(step);
  }

  pause() {
    cancelAnimationFrame(this.animation);
    this.animation = undefined;
    this.ui.play.textContent = "Play";
  }
});

function preciseClock(seconds, withTenths) {
  const tenths = Math.floor(seconds * 10 + 1e-6);
  return clock(tenths / 10) + (withTenths ? `.${tenths % 10}` : "");
}
