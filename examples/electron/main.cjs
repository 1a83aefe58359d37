const { join } = require('node:path')
const { app, BrowserWindow, ipcMain } = require('electron')
const { listOccurrences } = require('./occurrences.cjs')

ipcMain.handle('occurrences', (_event, request) => listOccurrences(request))

app.whenReady().then(() => {
  const window = new BrowserWindow({ webPreferences: { preload: join(__dirname, 'preload.cjs') } })
  return window.loadFile(join(__dirname, 'index.html'))
})

app.on('window-all-closed', () => app.quit())
