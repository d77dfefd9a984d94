package solspice.output;

/** Why a part of a raw file cannot be read, in words that follow the file's name. */
final class RawFault extends Exception {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 40;

    RawFault(String reason) {
        super(reason);
    }

    /** The start of some text from the file, fit to print. */
    static String quote(String text) {
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + start.replaceAll("\\p{C}", " ") + "'";
    }
}
