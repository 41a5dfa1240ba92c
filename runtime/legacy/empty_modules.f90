! Code often names these and takes nothing from them. None of their routines is provided, so a call of one fails to link.
module dfnls
end module

module ifnls
end module

module msfnls
end module

module dfmt
end module

module ifmt
end module

module ifposix
end module

module iflposix
end module
