package solspice.viewer;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** The Content-Security-Policy of a served page: only its own scripts run, and they reach only its server. */
final class Policy {
    private static final String OPEN = "<script>";

    private Policy() {}

    static String of(String page) {
        StringBuilder policy = new StringBuilder("default-src 'none'; script-src");
        for (int start = page.indexOf(OPEN); start >= 0; ) {
            int end = page.indexOf("</script>", start);
            policy.append(" 'sha256-")
                    .append(digest(page.substring(start + OPEN.length(), end)))
                    .append('\'');
            start = page.indexOf(OPEN, end);
        }
        return policy + "; style-src 'unsafe-inline'; img-src data: blob:; connect-src 'self'; base-uri 'none';"
                + " form-action 'none'; frame-ancestors 'none'";
    }

    private static String digest(String script) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder().encodeToString(hash);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
