<?xml version="1.0" encoding="UTF-8"?>
<Configuration shutdownHook="disable">
  <Appenders>
    <File name="file" fileName="LOG_FILE">
      <PatternLayout pattern="%m%n"/>
    </File>
    <!-- snippet -->
    <Async name="async">
      <AppenderRef ref="file"/>
      <ChannelQueue/>
    </Async>
    <!-- end of snippet -->
  </Appenders>
  <Loggers>
    <Root level="info">
      <AppenderRef ref="async"/>
    </Root>
  </Loggers>
</Configuration>
