// Streamlit's grid drops what does not fit, and puts a whole block in one cell if that cell is being edited.
// So a paste goes to geocore as it is, with the selected cell, through the unseen field under the grid.
if (!window.takesPastes) {
    window.takesPastes = true;
    let grid = null;
    const remember = event => {
        if (!event.target.closest?.('#portal')) grid = event.target.closest?.('[data-testid=stDataFrame]');
    };
    window.addEventListener('pointerdown', remember, true);
    window.addEventListener('focusin', remember, true);

    const propertiesOf = element => {
        let part = element[Object.keys(element).find(key => key.startsWith('__reactFiber$'))];
        while (part && !(part.memoizedProps?.gridSelection && part.memoizedProps.getCellContent)) part = part.return;
        return part?.memoizedProps;
    };
    const press = (element, key, keyCode) =>
        element.dispatchEvent(new KeyboardEvent('keydown', { key, code: key, keyCode, bubbles: true, cancelable: true }));

    window.addEventListener('paste', event => {
        const field = grid?.isConnected && grid.closest('[class*="st-key-grid-"]')?.querySelector('[class*="st-key-paste-"] input');
        const editor = event.target.closest?.('#portal');
        const text = event.clipboardData.getData('text/plain');
        if (!field || !text || (!editor && event.target.matches?.('input, textarea'))) return;
        const shown = propertiesOf(grid.querySelector('canvas'));
        if (!shown) return;
        const { current, rows } = shown.gridSelection;
        const [column, row] = current ? [current.range.x, current.range.y] : [0, rows.first() ?? shown.rows];
        // One value is left to the grid where it takes any text, so that the cursor stays.
        const cell = row < shown.rows && current && shown.getCellContent([column, row]);
        const takesText = cell?.kind === 'text' && !cell.readonly;
        if (takesText && !/[\t\r\n]/.test(editor ? text.replace(/\r?\n$/, '') : text)) return;

        event.preventDefault();
        event.stopImmediatePropagation();
        const paste = JSON.stringify({
            text, row, column,
            order: shown.columns.map(one => one.id.match(/^_column-(.*)-\d+$/)[1]),
            firsts: Array.from({ length: shown.rows }, (_, index) => shown.getCellContent([0, index]).data),
            time: Date.now(),
        });
        Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(field, paste);
        field.dispatchEvent(new Event('input', { bubbles: true }));
        setTimeout(() => press(field, 'Enter', 13));
    }, true);
}
