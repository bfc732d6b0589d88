package gate

// name is a code or a contract's symbol as a number in base 37, so that reading one allocates
// nothing and ignores letter case. Zero is no name.
type name = int64

const (
	nameBase        = 37
	maxNameLength   = 12
	lastDigitValue  = 10
	maxStrikeDigits = 9
)

// characterValues has zero for anything but a letter or a digit.
var characterValues = func() (values [256]uint8) {
	for i := range uint8(10) {
		values['0'+i] = 1 + i
	}
	for i := range uint8(26) {
		values['A'+i], values['a'+i] = lastDigitValue+1+i, lastDigitValue+1+i
	}
	return values
}()

// symbol is an order's symbol, split after its first name.
type symbol struct {
	name name
	// code is all that comes before the name's last letter, which is the month's.
	code name
	rest string
}

func split(text string) symbol {
	var whole, code name
	end := 0
	for ; end < len(text); end++ {
		value := name(characterValues[text[end]])
		if value == 0 {
			break
		}
		if value > lastDigitValue {
			code = whole
		}
		whole = whole*nameBase + value
	}
	if end > maxNameLength {
		return symbol{}
	}
	return symbol{whole, code, text[end:]}
}

// pack returns zero unless the whole text is a name.
func pack(text string) name {
	if s := split(text); s.rest == "" {
		return s.name
	}
	return 0
}

// optionKey reads " C25000" or " P612.5" as twice the strike in hundredths, plus 1 for a put. It
// returns zero for any other text.
func optionKey(text string) int64 {
	if len(text) < 3 || text[0] != ' ' {
		return 0
	}
	const lowerCase = 0x20
	right := text[1] | lowerCase
	var strike int64
	i := 2
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		strike = strike*10 + int64(text[i]-'0')
	}
	if (right != 'c' && right != 'p') || i == 2 || i-2 > maxStrikeDigits {
		return 0
	}
	strike *= 100
	if fraction := text[i:]; fraction != "" {
		last := fraction[len(fraction)-1] - '0'
		if fraction[0] != '.' || len(fraction) > 3 || last > 9 || fraction[1]-'0' > 9 {
			return 0
		}
		strike += 10 * int64(fraction[1]-'0')
		if len(fraction) == 3 {
			strike += int64(last)
		}
	}
	if strike == 0 {
		return 0
	}
	var put int64
	if right == 'p' {
		put = 1
	}
	return 2*strike + put
}
