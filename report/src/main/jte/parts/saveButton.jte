@param String what = "the map"
<button class="save" title="Save as SVG" aria-label="Save ${what} as SVG">↓ SVG</button>
