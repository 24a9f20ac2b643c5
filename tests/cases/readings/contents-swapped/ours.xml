<r><allow><ip>9.9.9.9</ip></allow><deny><ip>1.1.1.1</ip><ip>2.2.2.2</ip></deny></r>
