const lines = document.getElementById('lines')

async function refresh() {
  const { occurrences = [], timeZone, error } = await window.schedules.listOccurrences({ lines: lines.value })
  // Only an occurrence's own fields cross IPC: startMs, endMs, label and allDay.
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: 'full', timeStyle: 'long', timeZone })
  const items = occurrences.map(({ startMs }) => {
    const item = document.createElement('li')
    item.textContent = format.format(startMs)
    return item
  })
  document.getElementById('occurrences').replaceChildren(...items)
  document.getElementById('status').textContent = error?.message ?? `Next in ${timeZone}:`
}

lines.addEventListener('input', refresh)
refresh()
