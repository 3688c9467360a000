package dev.querent.platform;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** What {@code jcmd} could ask of this JVM. */
final class DiagnosticCommands {
    private DiagnosticCommands() {}

    /** What the command prints. It fails on a JVM that is not HotSpot. */
    static String run(String operation, String... arguments) throws JMException {
        return String.valueOf(ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        operation,
                        new Object[] {arguments},
                        new String[] {String[].class.getName()}));
    }
}
