package shiq.owlapi;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The bytes that cross the boundary. A row is a count and that many strings, and a string is a length and that much
 * UTF-8. A request is one row: the operation and its arguments. A reply is a row with the outcome, then the answer.
 */
final class Wire {
    private Wire() {}

    static byte[] encode(List<String> row) {
        List<byte[]> strings = new ArrayList<>();
        int size = Integer.BYTES;
        for (String string : row) {
            byte[] bytes = string.getBytes(StandardCharsets.UTF_8);
            strings.add(bytes);
            size = Math.addExact(size, Integer.BYTES + bytes.length);
        }
        ByteBuffer out = ByteBuffer.allocate(size).putInt(row.size());
        strings.forEach(bytes -> out.putInt(bytes.length).put(bytes));
        return out.array();
    }

    static List<List<String>> decode(byte[] bytes) {
        List<List<String>> rows = new ArrayList<>();
        for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
            List<String> row = new ArrayList<>();
            for (int count = in.getInt(); count > 0; count--) {
                int length = in.getInt();
                row.add(new String(bytes, in.position(), length, StandardCharsets.UTF_8));
                in.position(in.position() + length);
            }
            rows.add(row);
        }
        return rows;
    }
}
