// The orbit's SVG plays by itself. This adds a pause button and a slider.
"use strict";
const movie = document.querySelector("#orbit-animation > svg");
if (movie) {
  const frames = movie.querySelectorAll(".frame").length;
  const seconds = parseFloat(movie.querySelector("animate").getAttribute("dur"));
  const player = Object.assign(document.createElement("div"), { className: "player" });
  const add = (tag, properties) => player.appendChild(Object.assign(document.createElement(tag), properties));
  const button = add("button", { type: "button" });
  const slider = add("input", { type: "range", max: frames - 1, ariaLabel: "Time within the period" });
  const clock = add("output", { ariaLive: "off" });
  movie.after(player);

  const show = () => {
    const frame = Math.floor((movie.getCurrentTime() / seconds) * frames) % frames;
    slider.value = frame;
    clock.value = `t / T = ${(frame / frames).toFixed(2)}`;
    button.textContent = movie.animationsPaused() ? "Play" : "Pause";
  };
  button.onclick = () => {
    if (movie.animationsPaused()) movie.unpauseAnimations();
    else movie.pauseAnimations();
    show();
  };
  slider.oninput = () => {
    movie.pauseAnimations();
    movie.setCurrentTime(((slider.valueAsNumber + 0.5) / frames) * seconds);
    show();
  };
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) movie.pauseAnimations();
  setInterval(show, (500 * seconds) / frames);
  show();
}
