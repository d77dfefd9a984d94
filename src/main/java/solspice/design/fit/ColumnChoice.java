package solspice.design.fit;

/**
 * What the user says of one axis of a lab's file. An empty text leaves the matter to the headings.
 *
 * @param option the option that chooses the column: "--x"
 * @param column a heading, or a number from 1
 */
public record ColumnChoice(String option, String column, String unit) {
    /** For a column that no option chooses. */
    static final ColumnChoice NONE = new ColumnChoice("", "", "");
}
