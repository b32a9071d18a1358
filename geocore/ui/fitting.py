"""A place that takes the height which is left in the window, so that a plot shows whole without scrolling."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

_FIRST_GUESS_PIXELS = 400
# Only the browser knows how far down the place starts. style.css turns that into its height.
MEASURE_SCRIPT = """<script>
    if (!window.measuresFit) {
        window.measuresFit = true;
        const measure = () => {
            const main = document.querySelector('[data-testid=stMain]');
            const place = [...document.querySelectorAll('[class*="st-key-fit-"]')].find(one => one.offsetParent);
            if (!main || !place || document.querySelector('.gc-aside details[open]')) return;
            const top = Math.ceil(place.getBoundingClientRect().top + main.scrollTop) + 'px';
            const style = document.documentElement.style;
            if (style.getPropertyValue('--gc-fit-top') !== top) style.setProperty('--gc-fit-top', top);
        };
        let planned = false;
        const plan = () => {
            if (!planned) requestAnimationFrame(() => { planned = false; measure(); });
            planned = true;
        };
        new MutationObserver(plan).observe(document.body, { childList: true, subtree: true, characterData: true });
        window.addEventListener('resize', plan);
        document.fonts.addEventListener('loadingdone', plan);
    }
</script>"""


def fitted_to_window(key: str) -> DeltaGenerator:
    return st.container(height=_FIRST_GUESS_PIXELS, border=False, key=f"fit-{key}")
