R1 out 0 {aunif(rload, 100)}
