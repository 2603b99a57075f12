customElements.define("device-map", class extends HTMLElement {
  connectedCallback() {
    if (this.map) return;
    this.data = JSON.parse(this.querySelector("script").textContent);
    this.map = new DeviceMap(this.querySelector(".drawing"), this.data, true);
    this.slider = this.querySelector("input");
    this.button = this.querySelector(".controls button");
    this.slider.addEventListener("input", () => this.show());
    this.button.addEventListener("click", () => (this.frame ? this.pause() : this.play()));
    this.show();
  }

  disconnectedCallback() {
    this.pause();
  }

  show() {
    const time = this.slider.valueAsNumber * this.data.time;
    this.map.show(this.data.replay.tracks, time);
    this.querySelector("output").textContent = `${clock(time)} of ${clock(this.data.time)}`;
  }

  play() {
    if (this.slider.valueAsNumber >= 1) this.slider.valueAsNumber = 0;
    this.button.textContent = "Pause";
    let before;
    const step = (now) => {
      this.slider.valueAsNumber += (now - (before ?? now)) / 1000 / REPLAY_SECONDS;
      before = now;
      this.show();
      if (this.slider.valueAsNumber < 1) this.frame = requestAnimationFrame(step);
      else this.pause();
    };
    this.frame = requestAnimationFrame(step);
  }

  pause() {
    cancelAnimationFrame(this.frame);
    this.frame = undefined;
    this.button.textContent = "Play";
  }
});
