// Leaves no worker behind when the test run itself is killed.
process.on('disconnect', () => process.exit(1))
process.channel.unref()
