<label>Colour</label>
