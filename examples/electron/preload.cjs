const { contextBridge, ipcRenderer } = require('electron')

contextBridge.exposeInMainWorld('schedules', {
  listOccurrences: (request) => ipcRenderer.invoke('occurrences', request),
})
