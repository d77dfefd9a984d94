package solspice.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;

/** Opens an address in the user's browser. */
final class Browser {
    private Browser() {}

    /** Returns false if there is no desktop, or nothing on it to open addresses with. */
    static boolean open(String address) {
        String system = System.getProperty("os.name", "");
        List<String> command;
        if (system.startsWith("Mac")) {
            command = List.of("open", address);
        } else if (system.startsWith("Windows")) {
            command = List.of("rundll32", "url.dll,FileProtocolHandler", address);
        } else if (isSet("DISPLAY") || isSet("WAYLAND_DISPLAY")) {
            command = List.of("xdg-open", address);
        } else {
            return false;
        }
        try {
            new ProcessBuilder(command)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean isSet(String variable) {
        return !System.getenv().getOrDefault(variable, "").isEmpty();
    }
}
