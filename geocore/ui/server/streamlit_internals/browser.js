// Streamlit adds a step to the browser's history for every change of the query, so Back would seem to do nothing.
// A new page starts at its top.
history.pushState = function (state, title, url) {
    const isSamePage = new URL(url, location.href).pathname === location.pathname;
    History.prototype[isSamePage ? 'replaceState' : 'pushState'].call(this, state, title, url);
    if (!isSamePage) document.querySelector('[data-testid=stMain]')?.scrollTo(0, 0);
};

// Only the browser knows how far down the main plot starts. style.css turns that into the plot's height.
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
