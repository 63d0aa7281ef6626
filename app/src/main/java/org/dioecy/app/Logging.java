package org.dioecy.app;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;

/**
 * Sets Logback up in code, which starts faster than from XML. It is public only for the service
 * loader.
 */
public final class Logging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext context) {
    var appender =
        new AppenderBase<ILoggingEvent>() {
          @Override
          protected void append(ILoggingEvent event) {
            if (event
                    .getLevel()
                    .isGreaterOrEqual(
                        Verbosity.quiet
                            ? Level.ERROR
                            : Verbosity.verbose ? Level.DEBUG : Level.INFO)
                && (Verbosity.verbose || event.getLoggerName().startsWith("org.dioecy"))) {
              Terminal terminal = Verbosity.terminal;
              terminal
                  .err()
                  .println(
                      terminal.legible(
                          (event.getLevel().equals(Level.WARN) ? "warning: " : "")
                              + event.getFormattedMessage()));
              if (event.getThrowableProxy() != null && Verbosity.verbose) {
                terminal.err().print(ThrowableProxyUtil.asString(event.getThrowableProxy()));
              }
            }
          }
        };
    appender.setContext(context);
    appender.start();
    var root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    root.addAppender(appender);
    context.getLogger("org.dioecy").setLevel(Level.DEBUG);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
