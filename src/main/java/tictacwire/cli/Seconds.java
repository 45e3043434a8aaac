package tictacwire.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a flag's time. It is in seconds, though {@code 500ms} and {@code 2s} are understood too. */
final class Seconds {
    private static final Pattern FORM = Pattern.compile("(\\d{1,6}(?:[.,]\\d{1,3})?) ?(ms|s)?");

    private Seconds() {}

    static long millis(String flag, String typed) {
        return millis(flag, typed, 600);
    }

    static long millis(String flag, String typed, long mostSeconds) {
        Matcher form = FORM.matcher(typed.strip());
        double number = form.matches() ? Double.parseDouble(form.group(1).replace(',', '.')) : 0;
        long millis = Math.round(typed.strip().endsWith("ms") ? number : number * 1000);
        if (millis < 1 || millis > mostSeconds * 1000) {
            throw new IllegalArgumentException(flag + " takes up to " + mostSeconds + " seconds, such as 3 or 0.5.");
        }
        return millis;
    }
}
