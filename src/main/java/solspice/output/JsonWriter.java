package solspice.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import solspice.result.CheckResult;
import solspice.result.Quantity;
import solspice.result.RunResult;

/** Writes runs as the one JSON object that {@code --json} prints. */
public final class JsonWriter {
    private static final int FORMAT = 1;

    private JsonWriter() {}

    public static void write(List<RunResult> runs, OutputStream out) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        try (JsonGenerator json = factory.createGenerator(out).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            json.writeArrayFieldStart("runs");
            for (RunResult run : runs) {
                writeRun(run, json);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeRun(RunResult run, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeObjectFieldStart("params");
        for (Map.Entry<String, Double> param : run.params().entrySet()) {
            writeNumber(param.getKey(), param.getValue(), json);
        }
        json.writeEndObject();
        json.writeObjectFieldStart("values");
        for (Quantity value : run.values()) {
            writeNumber(value.name(), value.value(), json);
        }
        json.writeEndObject();
        json.writeArrayFieldStart("checks");
        for (CheckResult check : run.checks()) {
            writeCheck(check, json);
        }
        json.writeEndArray();
        json.writeObjectFieldStart("stats");
        for (Map.Entry<String, Long> stat : run.stats().entrySet()) {
            json.writeNumberField(stat.getKey(), stat.getValue());
        }
        json.writeEndObject();
        if (run.failure() != null) {
            json.writeBooleanField("partial", true);
            json.writeStringField("failure", run.failure());
        }
        json.writeEndObject();
    }

    private static void writeCheck(CheckResult check, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", check.name());
        writeNumber("simulated", check.simulated(), json);
        writeNumber("expected", check.expected(), json);
        writeNumber("tolerance", check.tolerance(), json);
        json.writeBooleanField("passed", check.passed());
        if (!check.reason().isEmpty()) {
            json.writeStringField("reason", check.reason());
        }
        json.writeEndObject();
    }

    /** JSON has no NaN and no infinity. */
    private static void writeNumber(String name, double value, JsonGenerator json) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }
}
